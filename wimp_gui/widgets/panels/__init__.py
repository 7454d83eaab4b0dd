"""The side panels that appear when they are relevant, or asked for. `docks.PANELS` lists them."""
