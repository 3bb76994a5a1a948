from datetime import date

from polars.testing import assert_frame_equal

from calc.kinds import read
from calc.samples.policies import with_policies
from calc.samples.stress import sample_stress
from calc.tables import csv_archive


def test_the_reader_takes_back_every_key_and_row(tmp_path, monkeypatch):
    monkeypatch.setattr(csv_archive, "_BATCH", 70)
    ret = with_policies(sample_stress('บริษัท "ตัวอย่าง", จำกัด', date(2025, 12, 31)))
    (tmp_path / "return.zip").write_bytes(csv_archive.csv_archive(ret))
    back = read(tmp_path / "return.zip")
    assert back.settings == ret.settings
    for name in ret.tables:
        assert_frame_equal(back[name], ret[name], check_exact=True)
