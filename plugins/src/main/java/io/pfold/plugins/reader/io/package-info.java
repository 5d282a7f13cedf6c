/** The bytes, lines, fields and numbers that all readers build on. */
package io.pfold.plugins.reader.io;
