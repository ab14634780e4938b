"""Usage: clvisc_steps.py viscous|ideal ENERGY_FILE

Has CLVisc, whose folder pyvisc is on the PYTHONPATH, take four steps of the reference event and
print their times. The file lists the energy density of each cell, with x changing fastest.
"""

import sys

import numpy as np
import pyopencl

kind, energy_file = sys.argv[1:]
del sys.argv[1:]  # CLVisc reads the command line when it is imported.
pyopencl.device_type.GPU = pyopencl.device_type.ALL  # It would look at GPUs alone.

from config import cfg  # noqa: E402
from ideal import CLIdeal  # noqa: E402
from visc import CLVisc  # noqa: E402

cfg.NX, cfg.NY, cfg.NZ = 121, 121, 65
cfg.DX, cfg.DY, cfg.DZ, cfg.DT = 0.2, 0.2, 0.3, 0.04
cfg.ETAOS_YMIN = 0.15
cfg.eos_type = "ideal_gas"  # The cost of a step does not depend on the table.
cfg.BSZ = 16
cfg.fPathOut = "clvisc-output"
cfg.save_to_hdf5 = False

cells = np.zeros((cfg.NX * cfg.NY * cfg.NZ, 4))
cells[:, 0] = np.loadtxt(energy_file).reshape(cfg.NZ, cfg.NY, cfg.NX).T.ravel()
only_steps = {"max_loops": 4, "save_hypersf": False, "save_bulk": False, "plot_bulk": False}
if kind == "viscous":
    viscous = CLVisc(cfg)
    viscous.ideal.load_ini(cells)
    viscous.evolve(save_pi=False, force_run_to_maxloop=True, **only_steps)
else:
    ideal = CLIdeal(cfg)
    ideal.load_ini(cells)
    ideal.evolve(**only_steps)
