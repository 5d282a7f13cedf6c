/** The built-in CV generators. */
package io.pfold.plugins.cv;
