"""Every form is drawn one way: a summary of its errors, then each field with its hint and message."""

from django.forms.renderers import TemplatesSetting


class Renderer(TemplatesSetting):
    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"
