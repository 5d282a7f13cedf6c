/** Distances, angles and best fits in a periodic box. */
package io.pfold.plugins.geometry;
