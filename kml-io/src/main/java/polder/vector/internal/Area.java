package polder.vector.internal;

import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * One polygon of a vector file, in a project's system.
 *
 * @param folder the name of the folder or table that holds it, or empty
 * @param properties by their names in lower case
 */
public record Area(Geometry polygon, String folder, Map<String, String> properties) {}
