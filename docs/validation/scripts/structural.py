# The statsmodels values in test/families/structural/reference.test.ts. Run from the repository's root.
import numpy as np
import pandas as pd
import statsmodels.api as sm
from statsmodels.tsa.statespace.initialization import Initialization


def show(name, model, start):
    fit = model.fit(start, method="nm", maxiter=20000, xtol=1e-9, ftol=1e-11, disp=0)
    forecast = fit.get_forecast(12)
    print(name, dict(zip(model.param_names, fit.params)))
    print("  step 12", forecast.predicted_mean[-1], forecast.se_mean[-1])
    print("  level at 60", fit.level.smoothed[60], fit.level.smoothed_cov[60])


airline = np.log(pd.read_csv("test/fixtures/data/airline.csv").iloc[:, -1].to_numpy())
airline[[3, 40, 41, 42, 100]] = np.nan
season = [{"period": 12, "harmonics": 6}]
model = sm.tsa.UnobservedComponents(airline, "lltrend", freq_seasonal=season, use_exact_diffuse=True)
show("airline", model, [2e-4, 3e-4, 1e-7, 4e-6])


class StationaryCycle(sm.tsa.UnobservedComponents):
    """statsmodels starts a cycle as diffuse, even when it is damped."""

    def initialize_default(self, approximate_diffuse_variance=None):
        start = Initialization(self.k_states)
        start.set(0, "diffuse")
        start.set((1, 3), "stationary")
        self.ssm.initialization = start


lynx = pd.read_csv("test/fixtures/data/lynx.csv").iloc[:, -1].to_numpy()
cycle = dict(cycle=True, stochastic_cycle=True, damped_cycle=True)
show("lynx", StationaryCycle(lynx, "llevel", use_exact_diffuse=True, **cycle), [1e-3, 0.02, 0.01, 0.64, 0.95])
