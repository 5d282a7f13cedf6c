/** Run folders and the formats of their files, each written whole or not at all. */
package io.pfold.cli.output;
