"""What every kind of design is built from: fields, formulas, working, modes and reports."""
