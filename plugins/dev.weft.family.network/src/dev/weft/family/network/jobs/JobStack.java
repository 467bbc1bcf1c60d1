package dev.weft.family.network.jobs;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The numbers of jobs, last in and first out. */
final class JobStack {
    private int[] jobs = new int[2];
    private int size;

    void push(int job) {
        if (size == jobs.length) {
            jobs = Arrays.copyOf(jobs, 2 * size);
        }
        jobs[size++] = job;
    }

    int pop() {
        return jobs[--size];
    }

    int size() {
        return size;
    }

    IntStream stream() {
        return Arrays.stream(jobs, 0, size);
    }
}
