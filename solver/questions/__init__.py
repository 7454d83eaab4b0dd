"""Questions other than "what is χw?", each answered with the default solver's parts."""
