/** The commands and their flags, which leave the work to jobs. */
package io.pfold.cli;
