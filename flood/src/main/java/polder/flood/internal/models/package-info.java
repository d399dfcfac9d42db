/** Reads the results of SFINCS, 3Di, D-Flow FM and HEC-RAS from their NetCDF and HDF5 files. */
@NullMarked
package polder.flood.internal.models;

import org.jspecify.annotations.NullMarked;
