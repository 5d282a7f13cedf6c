/** Finds plugins by kind and name. */
package io.pfold.core.input.plugin;
