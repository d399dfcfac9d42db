package polder.flood.internal.structure;

import java.util.BitSet;
import polder.flood.internal.solver.Water;
import polder.flood.internal.terrain.FineGround;
import polder.flood.internal.terrain.Roughness;

/**
 * What a breach needs to know of the run that it is in.
 *
 * @param given the pixels whose level a boundary gives
 */
public record Surroundings(Water water, FineGround ground, Roughness roughness, BitSet given) {}
