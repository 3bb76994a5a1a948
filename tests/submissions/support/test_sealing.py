import pytest
from django.core.management import CommandError, call_command

from submissions.exports.keys import private_key
from submissions.support.proof import require_proof
from tests.submissions.world import proof


def test_after_resealing_the_old_secret_key_is_not_needed(world, settings):
    old, signing_key = settings.SECRET_KEY, private_key().private_bytes_raw()
    settings.SECRET_KEY = "a new secret key"
    with pytest.raises(CommandError, match="neither"):
        call_command("reseal")
    settings.SECRET_KEY_FALLBACKS = [old]
    call_command("reseal")
    settings.SECRET_KEY_FALLBACKS = []
    require_proof(world.ceo, proof())
    assert private_key().private_bytes_raw() == signing_key
