"""Writing a zip whose members are all named by a signed manifest."""

import hashlib
import io
import json
from collections.abc import Iterable, Mapping
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from calc.package.keys import key_id
from calc.package.layout import FORMAT, FORMAT_WITH_LAYOUTS, LAYOUTS, MANIFEST, SIGNATURE

Member = tuple[str, bytes | IO[bytes]]
"""A name in the zip, and its content. An open file is closed once it has been copied."""


def write_package(
    target: IO[bytes], members: Iterable[Member], about: Mapping[str, Any], key: Ed25519PrivateKey
) -> None:
    """`about` is JSON data for the manifest."""
    with ZipFile(target, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        files = {name: _add(archive, name, content) for name, content in members}
        number = FORMAT_WITH_LAYOUTS if any(name.startswith(LAYOUTS) for name in files) else FORMAT
        manifest = readable({"format": number, **about, "key_id": key_id(key.public_key()), "files": files})
        archive.writestr(MANIFEST, manifest)
        archive.writestr(SIGNATURE, key.sign(manifest))


def readable(data: Any) -> bytes:
    """JSON for people to read, where no signature depends on its spelling."""
    return json.dumps(data, ensure_ascii=False, allow_nan=False, indent=2).encode()


def _add(archive: ZipFile, name: str, content: bytes | IO[bytes]) -> dict[str, Any]:
    digest, size = hashlib.sha256(), 0
    with io.BytesIO(content) if isinstance(content, bytes) else content as source, archive.open(name, "w") as member:
        while chunk := source.read(2**20):
            digest.update(chunk)
            size += member.write(chunk)
    return {"sha256": digest.hexdigest(), "size": size}
