class Drink:
    """Served in a cup."""


class Tea(Drink):
    """Leaves in hot water."""


class Milky(Drink):
    """With milk."""


class Chai(Tea, Milky):
    """Spiced."""
