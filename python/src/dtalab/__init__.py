"""dtalab from Python: a policy of your own in a study, and a Gymnasium environment.

The simulator is the dtalab program, and this package holds no rule of the shop.

    class Earliest:
        def act(self, obs):
            return int(np.argmin(np.where(obs["mask"][:-2], obs["finish"], np.inf)))

    dtalab.evaluate(Earliest(), shop_class="het")   # a DataFrame of runs
    dtalab.serve(Earliest())                        # in a script that a study names under `command`
    dtalab.read("out")["runs"]                      # the tables of a study
    gymnasium.make("dtalab/Shop-v0", shop_class="het")
"""

import importlib.util

from dtalab._policy import Policy, serve
from dtalab._program import Error
from dtalab._records import Observation
from dtalab._tables import evaluate, read

__all__ = ["Error", "Observation", "Policy", "evaluate", "read", "serve"]

if importlib.util.find_spec("gymnasium"):
    import gymnasium

    if "dtalab/Shop-v0" not in gymnasium.registry:
        gymnasium.register("dtalab/Shop-v0", "dtalab.env:ShopEnv", vector_entry_point="dtalab.env:ShopVectorEnv")
