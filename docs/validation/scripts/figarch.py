# The values of Python's arch in test/families/garch/long-memory.test.ts. Run from the repository's root.
import pandas as pd
from arch import arch_model

returns = pd.read_csv("test/fixtures/data/dem2gbp.csv").iloc[:, -1].to_numpy()
model = arch_model(returns, vol="FIGARCH", p=1, q=1, rescale=False)
held = model.fix([0, 0.01, 0.2, 0.4, 0.45])
ahead = held.forecast(horizon=12).variance.to_numpy()[-1]
print([float(f"{value:.7g}") for value in (held.conditional_volatility[1500] ** 2, ahead[0], ahead[11])])
print(model.fit(disp="off").params)
