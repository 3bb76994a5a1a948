"""The regulator's side: who owes what, the register, and the periods that it sets."""
