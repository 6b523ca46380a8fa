/**
 * Optimizes a cover under load: sizing, pin swapping, buffering, cloning and rematching, all priced
 * by one incremental timer. Start with {@link dev.gatesmith.mapper.timed.TimingOptimizer}.
 */
package dev.gatesmith.mapper.timed;
