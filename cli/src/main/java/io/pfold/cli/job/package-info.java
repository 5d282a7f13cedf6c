/** The work of each command, from an input to a filled run folder. */
package io.pfold.cli.job;
