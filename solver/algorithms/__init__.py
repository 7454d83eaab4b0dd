"""The paper's two dynamic programs and its recolorings, with the task that every algorithm works on."""
