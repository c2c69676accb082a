// Steps through a parse.
