/** Readers of binary coordinates: DCD, XTC, TRR and NetCDF. */
package io.pfold.plugins.reader.binary;
