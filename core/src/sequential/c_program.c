/* A deterministic transducer, written by semorph. It translates each line of standard input.
   A line without a translation gives ??? and the exit status 1. An I/O error gives 2. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct text { const char *bytes; size_t length; };
/* An arc with `after_copy` writes its output, then the character that it read, and then that. */
struct arc { size_t letter, target; struct text output, after_copy; };
/* The arcs of a state are in the order of their letters. Without an ending, a line may not end in it. */
struct state { size_t first_arc, arc_count; struct text ending; };
struct buffer { char *bytes; size_t length, capacity; };

/* TABLES */

static void fail(const char *reason) {
    fprintf(stderr, "%s\n", reason);
    exit(2);
}

static void append(struct buffer *buffer, const char *bytes, size_t length) {
    if (length == 0) return;
    if (length > buffer->capacity - buffer->length) {
        if (buffer->length + length > (size_t)-1 / 4) fail("the line is too long");
        buffer->capacity = 2 * (buffer->length + length);
        buffer->bytes = realloc(buffer->bytes, buffer->capacity);
        if (!buffer->bytes) fail("out of memory");
    }
    memcpy(buffer->bytes + buffer->length, bytes, length);
    buffer->length += length;
}

static int compare_texts(const void *left, const void *right) {
    const struct text *a = left, *b = right;
    int order = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

static int compare_letters(const void *letter, const void *arc) {
    size_t a = *(const size_t *)letter, b = ((const struct arc *)arc)->letter;
    return (a > b) - (a < b);
}

/* Cuts the text down to its first letter, and gives that letter's number: letter_count for an unknown one. */
static size_t first_letter(struct text *text) {
    size_t available = text->length;
    for (text->length = available < longest_letter ? available : longest_letter; text->length; text->length--) {
        const struct text *found = bsearch(text, letters, letter_count, sizeof *letters, compare_texts);
        if (found) return (size_t)(found - letters);
    }
    do text->length++;
    while (text->length < available && (text->bytes[text->length] & 0xC0) == 0x80);
    return letter_count;
}

static int translate(const struct buffer *line, struct buffer *output) {
    const struct state *state = states;
    size_t position = 0;
    while (position < line->length) {
        struct text next = {line->bytes + position, line->length - position};
        size_t letter = first_letter(&next);
        const struct arc *arc = bsearch(&letter, arcs + state->first_arc, state->arc_count, sizeof *arcs, compare_letters);
        if (!arc) return 0;
        append(output, arc->output.bytes, arc->output.length);
        if (arc->after_copy.bytes) {
            append(output, next.bytes, next.length);
            append(output, arc->after_copy.bytes, arc->after_copy.length);
        }
        position += next.length;
        state = states + arc->target;
    }
    if (!state->ending.bytes) return 0;
    append(output, state->ending.bytes, state->ending.length);
    return 1;
}

/* A line ends with LF, CR LF or the end of the input. */
static int read_line(struct buffer *line) {
    int next;
    line->length = 0;
    while ((next = getchar()) != EOF && next != '\n') {
        char byte = (char)next;
        append(line, &byte, 1);
    }
    if (ferror(stdin)) fail("cannot read the input");
    if (next == EOF) return line->length > 0;
    if (line->length > 0 && line->bytes[line->length - 1] == '\r') line->length--;
    return 1;
}

int main(void) {
    struct buffer line = {NULL, 0, 0}, output = {NULL, 0, 0};
    unsigned long number = 0;
    int status = 0;
    while (read_line(&line)) {
        number++;
        output.length = 0;
        if (!translate(&line, &output)) {
            fprintf(stderr, "line %lu has no translation\n", number);
            status = 1;
            output.length = 0;
            append(&output, "???", 3);
        }
        append(&output, "\n", 1);
        if (fwrite(output.bytes, 1, output.length, stdout) != output.length) fail("cannot write the output");
    }
    if (fflush(stdout) != 0) fail("cannot write the output");
    free(line.bytes);
    free(output.bytes);
    return status;
}
