/** The parts of a report: one HTML page with its plots. */
package io.pfold.cli.report;
