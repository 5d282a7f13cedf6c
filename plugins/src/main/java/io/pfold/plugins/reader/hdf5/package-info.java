/** Readers of HDF5 files: WESTPA's and MDTraj's. */
package io.pfold.plugins.reader.hdf5;
