"""A small group, worked by hand.

The bank holds 80% of a leasing company (inside Solo) and all of a broker (inside Full only), both at book value.
RWA is 8,000 + 500 + the broker's shares of 200 = 8,700 at Solo, and 8,000 + 500 + 1,000 = 9,500 at Full.
The leasing company's minority holds 20. Of that, 20% x 8.5% x 500 = 8.5 counts in Tier 1 and 20% x 11% x 500 = 11
in total capital. So CET1 is the bank's own, Tier 1 is 8.5 more, and total capital is the bank's own and 11.
"""

from submissions.kinds.group.confirmations import STATEMENTS
from submissions.models import Company, Regulator, Role
from submissions.workflow import entries
from tests.submissions.world import World, person, zipped

TABLES = {
    "return": "key,value\nkind,bank_group\ncompany,EXG\nvaluation_date,{day}\nunit,million\ngroup_type,{business}\n",
    "entities": "id,name,role,business\nB,Head Bank,parent,{business}\nL,Leasing,member,lending\nS,Broker,member,securities\n",
    "holdings": "id,holder,issuer,share_pct,amount\nH1,B,L,80,80\nH2,B,S,100,200\n",
    "capital": "id,entity,item,amount\nC1,B,cet1,{cet1}\nC2,B,t2,{t2}\nC3,L,cet1,100\nC4,S,cet1,200\n",
    "exposures": "id,entity,amount,risk_weight_pct\nE1,B,8000,100\nE2,L,500,100\nE3,S,1000,100\n",
}


def group_file(*, cet1=1000, t2=500, business="bank", day="2026-06-30", **tables):
    values = {"cet1": cet1, "t2": t2, "business": business, "day": day}
    return zipped({table: text.format(**values) for table, text in TABLES.items()} | tables)


class Group(World):
    """A group's people and its regulator's, who take the same steps as an insurer's."""

    def __init__(self, world):
        self.company = Company.objects.create(
            code="EXG", name_en="Example Bank Group", name_th="กลุ่มธนาคารตัวอย่าง", regulator=Regulator.BOT
        )
        self.preparer = person("group-preparer", Role.PREPARER, self.company)
        self.compliance = person("group-compliance", Role.COMPLIANCE, self.company)
        self.ceo = person("group-ceo", Role.CEO, self.company)
        self.regulator = world.bot_staff
        self.regulator_admin = person("bot-admin", Role.REGULATOR_ADMIN, regulator=Regulator.BOT)

    def confirmed(self, **options):
        version = self.upload(group_file(**options))
        return entries.write(actor=self.preparer, version_id=version.pk, values=dict.fromkeys(STATEMENTS, True))
