// Steps through the run of a machine with a stack, a tape or an output.
