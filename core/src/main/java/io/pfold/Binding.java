package io.pfold;

/**
 * The figures of one pair of molecules in a box, brought to a standard concentration.
 *
 * @param kOn per molar and unit of time
 * @param kOff per unit of time
 * @param kD molar
 * @param standardFreeEnergy of binding, in kT, for 1 mol/L
 * @param volume that of the unbound state, in nm³
 */
public record Binding(Estimate kOn, Estimate kOff, Estimate kD, Estimate standardFreeEnergy, double volume) {}
