/** Says which files make an input, and opens them. */
package io.pfold.core.input.files;
