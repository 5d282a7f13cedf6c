/** The language that selects atoms. */
package io.pfold.plugins.selection;
