import pytest
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils import translation


@pytest.mark.parametrize("weak", ["violet tram", "839201746153", "password1234"], ids=["short", "digits", "common"])
def test_a_weak_password_is_refused_in_thai(weak):
    validate_password("violet trams")
    with translation.override("th"), pytest.raises(ValidationError, match="อย่างน้อย 12 ตัวอักษร"):
        validate_password(weak)
