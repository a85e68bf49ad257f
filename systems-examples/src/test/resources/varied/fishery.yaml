# Logistic growth with a harvest, starting near the edge of a wide range.
name: fishery
states: {stock: [0, 1000]}
inputs: {harvest: [5, 60]}
system:
  equations:
    stock: stock + 0.001*(0.3*stock*(1 - stock/800) - harvest)
property:
  initial: {stock: [60, 120]}
  unsafe: {stock: [0, 40]}
  horizon: infinite
