"""The methods that the default solver races against each other on one question: do k colors suffice?"""
