"""The OpenAPI schema and the page that shows it. They hold no data, so anyone may read them."""

from django.contrib.auth.decorators import login_not_required
from django.views.generic import TemplateView
from drf_spectacular.views import SpectacularAPIView

schema = SpectacularAPIView.as_view(authentication_classes=[], permission_classes=[])
page = login_not_required(TemplateView.as_view(template_name="api/reference.html"))
