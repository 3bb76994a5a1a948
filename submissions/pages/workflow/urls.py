"""The workflow's routes, under a version's address."""

from django.urls import path

from submissions.pages.workflow import current, delivery, other_entries, review, signing, steps

urlpatterns = [
    path("warnings/", review.warnings, name="warnings"),
    path("other-entries/", other_entries.page, name="other_entries"),
    path("comments/", review.comments, name="comments"),
    path("comments/<path:key>/", review.comment, name="comment"),
    path("make-current/", current.make_current, name="make_current"),
    path("review/", review.review, name="review"),
    path("review/rows/<uuid:against>/", review.changed_rows, name="changed_rows"),
    path("approve/", review.approve, name="approve"),
    path("sign/", signing.sign, name="sign"),
    path("acknowledge/", signing.acknowledge, name="acknowledge"),
    path("deliver/", delivery.deliver, name="deliver"),
    path("deliver/appendix/", delivery.deliver, {"board": True}, name="deliver_board"),
    path("receipt/", signing.receipt, name="receipt"),
    path("attachments/<uuid:attachment_id>/", signing.attachment, name="attachment"),
    *(path(f"{action.replace('_', '-')}/", steps.step, {"action": action}, name=action) for action in steps.PAGES),
]
