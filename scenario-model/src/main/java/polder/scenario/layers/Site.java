package polder.scenario.layers;

import org.locationtech.jts.geom.Envelope;
import polder.scenario.Georeference;

/**
 * The scan that layers are prepared for.
 *
 * @param area the scan's extent; shapes are cut off some way beyond it
 * @param originX with originY, a position on the scan's lattice
 * @param stepX with stepY, the lattice's step
 */
public record Site(
    Georeference georeference,
    Envelope area,
    double originX,
    double originY,
    double stepX,
    double stepY,
    Terrain terrain) {}
