"""Everything that the pages say has one Thai translation, and the catalogues hold nothing else."""

import gettext
import os
import re
from collections import defaultdict

import pytest

from rbcweb import catalogues, msgids
from rbcweb.catalogues import compile_catalogues, forms

PLACEHOLDER = re.compile(r"%%|%(?:\(\w+\))?[-+#0]*\d*(?:\.\d+)?[sdifr]|\{[^{}\s]*\}")


def placeholders(words):
    found = PLACEHOLDER.findall(words)
    named = {each for each in found if re.match(r"%\(|\{\w", each)}
    return named, [each for each in found if each not in named and each != "%%"]


def keeps_placeholders(msgid, translation):
    is_percent_formatted = any(each.startswith("%") for each in PLACEHOLDER.findall(msgid))
    has_stray_percent = is_percent_formatted and "%" in PLACEHOLDER.sub("", translation)
    return placeholders(msgid) == placeholders(translation) and not has_stray_percent


def conflicts(entries):
    translations = defaultdict(dict)
    for path, message in entries:
        translations[message.context, forms(message.id)[0]][forms(message.string)] = path.name
    return {msgid: sorted(files.values()) for (_, msgid), files in translations.items() if len(files) > 1}


def dead(entries, used):
    return [(path.name, message.id) for path, message in entries if used.get(message.id, message.context) is None]


@pytest.fixture(scope="module")
def used():
    return msgids.extract(msgids.SOURCES)


def test_every_message_is_translated(used):
    assert len(used) > 0
    missing = {
        message.id: message.locations for message in msgids.untranslated(used, catalogues.merged()) if message.id
    }
    assert missing == {}, "`python -m rbcweb.catalogues --missing` prints the entries to fill in"


def test_translations_keep_their_placeholders():
    translated = [message for message in catalogues.merged() if message.id]
    assert [m.id for m in translated if not keeps_placeholders(forms(m.id)[-1], forms(m.string)[0])] == []


def test_no_message_is_translated_in_two_ways():
    assert conflicts(catalogues.entries()) == {}


def test_no_entry_is_dead(used):
    assert dead(catalogues.entries(), used) == []


@pytest.mark.parametrize(
    ("msgid", "translation", "kept"),
    [
        ("%(a)s of %(b)s", "%(b)s: %(a)s", True),
        ("%(a)s of %(b)s", "%(a)s", False),
        ("%s of %s", "%s", False),
        ("Row {row}", "แถว {line}", False),
        ("At least %(n)s%%", "อย่างน้อยร้อยละ %(n)s", True),
        ("At least %(n)s%%", "อย่างน้อย %(n)s%", False),
        ("100% short", "ขาด 100%", True),
    ],
)
def test_placeholder_check(msgid, translation, kept):
    assert keeps_placeholders(msgid, translation) is kept


def write(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")


def compiled(folder):
    with (folder / "LC_MESSAGES" / "django.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, "a.po", 'msgid "Capital"\nmsgstr "เงินกองทุน"\n\nmsgctxt "verb"\nmsgid "File"\nmsgstr "ยื่น"\n')
    write(tmp_path, "b.po", 'msgid "%(n)s row"\nmsgid_plural "%(n)s rows"\nmsgstr[0] "%(n)s แถว"\n')
    return tmp_path


def test_subjects_are_merged(folder):
    compile_catalogues(folder)
    thai = compiled(folder)
    assert thai.gettext("Capital") == "เงินกองทุน"
    assert thai.pgettext("verb", "File") == "ยื่น"
    assert [thai.ngettext("%(n)s row", "%(n)s rows", n) for n in (1, 2)] == ["%(n)s แถว"] * 2


def test_compiles_again_only_after_a_change(folder):
    assert compile_catalogues(folder)
    assert not compile_catalogues(folder)

    for path in folder.rglob("*"):
        os.utime(path, (0, 0))
    (folder / "a.po").unlink()
    assert compile_catalogues(folder)
    assert compiled(folder).gettext("Capital") == "Capital"


def test_a_broken_catalogue_is_located(folder):
    write(folder, "c.po", 'msgid "Risk"\nmsgtsr "ความเสี่ยง"\n')
    with pytest.raises(ValueError, match=r"c\.po:2"):
        compile_catalogues(folder)


def test_checks_find_what_is_missing_dead_or_in_conflict(folder):
    write(folder, "c.po", 'msgid "Capital"\nmsgstr "ทุน"\n\nmsgid "Risk"\nmsgstr ""\n')
    write(folder, "forms.py", 'label = gettext_lazy("Risk")\nverb = pgettext_lazy("verb", "File")\n')
    write(
        folder,
        "page.html",
        """<p>
                {% translate "Capital" %}
           <b title="it's">{% blocktranslate trimmed %}Above
             {{ level }}%{% endblocktranslate %}</b>{% include "x.html" with label=_("File") %}""",
    )
    used, entries = msgids.extract([folder]), catalogues.entries(folder)

    missing = msgids.untranslated(used, catalogues.merged(folder))
    assert [message.id for message in missing if message.id] == ["Risk", "Above %(level)s%%", "File"]
    assert dead(entries, used) == [("b.po", ("%(n)s row", "%(n)s rows"))]
    assert conflicts(entries) == {"Capital": ["a.po", "c.po"]}


def test_missing_prints_entries_to_fill_in(tmp_path, capfd):
    write(tmp_path, "page.html", '{% translate "A phrase that no page uses" %}')
    catalogues.main(["--missing", str(tmp_path / "page.html")])
    assert capfd.readouterr().out.strip() == 'msgid "A phrase that no page uses"\nmsgstr ""'
