/** Readers of text tables: one scanner, and a dialect for each program. */
package io.pfold.plugins.reader.table;
