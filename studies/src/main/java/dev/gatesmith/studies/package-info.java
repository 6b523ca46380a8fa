/**
 * Programs that remake measurements and generated files of the project. No archive ships them, and
 * {@code scripts/study} runs them.
 */
package dev.gatesmith.studies;
