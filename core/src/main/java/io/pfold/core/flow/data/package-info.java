/** The frames that a flow works on, wherever they live, and the threads that work on them. */
package io.pfold.core.flow.data;
