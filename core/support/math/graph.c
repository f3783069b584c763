#include <gmrun/elementary.h>
#include <gmrun/graph.h>

enum { MAX_BUCKETS = 4096, BUCKETS_PER_NODE = 8, BATCH_ROWS = 128 };

/* From a node to the next. At the part s of its width, the graph has risen by
 * s (c[0] + s (c[1] + s c[2])); both are measured on the graph's axes. */
typedef struct {
  double x, y, width, c[3];
} Piece;

struct GmGraph {
  Piece *pieces; /* one for each node; the last is flat */
  size_t n;
  guint flags;
  GmSimd simd;
  /* The leading bits of x pick a bucket, and leave less than 2 `stride` pieces to search. */
  guint32 *buckets; /* the first piece of each */
  guint64 first_key;
  int shift;
  size_t stride;
};

/* Whole numbers in the order of the doubles; both zeros get the same. */
GM_INLINE guint64 key_of(double x) {
  const guint64 sign = G_GUINT64_CONSTANT(1) << 63;
  guint64 bits = gm_to_bits(x);
  return bits & sign ? -bits : bits | sign;
}

GM_INLINE size_t bucket_of(const GmGraph *graph, double x) {
  return (key_of(x) - graph->first_key) >> graph->shift;
}

static void fill_buckets(GmGraph *graph) {
  double end = graph->pieces[graph->n - 1].x;
  graph->first_key = key_of(graph->pieces[0].x);
  while (bucket_of(graph, end) >= MIN(MAX_BUCKETS, BUCKETS_PER_NODE * graph->n))
    graph->shift++;
  graph->buckets = g_new(guint32, bucket_of(graph, end) + 1);
  graph->buckets[0] = 0;
  size_t most = 0;
  for (size_t piece = 1, b = 0; piece < graph->n; piece++) {
    for (size_t own = bucket_of(graph, graph->pieces[piece].x); b <= own; b++)
      graph->buckets[b] = piece - 1;
    most = MAX(most, piece - graph->buckets[b - 1]);
  }
  for (graph->stride = 1; 2 * graph->stride <= most;)
    graph->stride *= 2;
}

/* Steffen's slope at node k: that of the parabola through the three nearest nodes, but with the
 * sign of each chord that meets there, and at most twice as steep. */
static double slope_at(const Piece *pieces, size_t n, size_t k) {
  const Piece *left = &pieces[CLAMP(k, 1, n - 2) - 1], *right = left + 1;
  double before = left->c[0] / left->width, after = right->c[0] / right->width;
  double bend = (after - before) / (left->width + right->width);
  double slope = k == n - 1 ? after + bend * right->width
                            : before + bend * (k == 0 ? -left->width : left->width);
  double one = k == n - 1 ? after : before, other = k == 0 ? before : after;
  return gm_clamp(slope, gm_min(0, 2 * gm_max(one, other)), gm_max(0, 2 * gm_min(one, other)));
}

static void bend_pieces(Piece *pieces, size_t n) {
  g_autofree double *slopes = g_new(double, n);
  for (size_t k = 0; k < n; k++)
    slopes[k] = slope_at(pieces, n, k);
  for (size_t k = 0; k + 1 < n; k++) {
    double *c = pieces[k].c, rise = c[0];
    double start = slopes[k] * pieces[k].width, end = slopes[k + 1] * pieces[k].width;
    c[0] = start;
    c[1] = 3 * rise - 2 * start - end;
    c[2] = start + end - 2 * rise;
  }
}

GmGraph *gm_graph_new(const GmNode *nodes, size_t n, guint flags) {
  GmGraph *graph = g_new(GmGraph, 1);
  *graph = (GmGraph){.pieces = g_new(Piece, n), .n = n, .flags = flags, .simd = gm_simd_detect()};
  double low = flags & GM_GRAPH_LOG_Y ? gm_log(nodes[0].y) : nodes[0].y;
  for (size_t k = 0; k + 1 < n; k++) {
    GmNode a = nodes[k], b = nodes[k + 1];
    double width = flags & GM_GRAPH_LOG_X ? gm_log(b.x / a.x) : b.x - a.x;
    double high = flags & GM_GRAPH_LOG_Y ? gm_log(b.y) : b.y;
    graph->pieces[k] = (Piece){a.x, a.y, width, {high - low}};
    low = high;
  }
  graph->pieces[n - 1] = (Piece){nodes[n - 1].x, nodes[n - 1].y, 1, {0}};
  if (flags & GM_GRAPH_MONOTONE_CUBIC && n > 2)
    bend_pieces(graph->pieces, n);
  fill_buckets(graph);
  return graph;
}

void gm_graph_free(GmGraph *graph) {
  g_free(graph->pieces);
  g_free(graph->buckets);
  g_free(graph);
}

/* For an x within the table. */
GM_INLINE const Piece *find_piece(const GmGraph *graph, double x) {
  size_t k = graph->buckets[bucket_of(graph, x)];
  for (size_t stride = graph->stride; stride > 0; stride /= 2) {
    size_t further = MIN(k + stride, graph->n - 1);
    k = graph->pieces[further].x <= x ? further : k;
  }
  return &graph->pieces[k];
}

typedef struct {
  GmSimd simd;
  const GmGraph *graph;
  size_t n; /* at most BATCH_ROWS */
  const double *x;
  gboolean clamp;
  double *y;
} Batch;

/* Only the search goes row by row; the loops with a logarithm or an exponential vectorise. */
GM_VECTOR_FUNCTION(fill_batch, const Batch *, batch) {
  const GmGraph graph = *batch->graph;
  const Piece first = graph.pieces[0], last = graph.pieces[graph.n - 1];
  const size_t n = batch->n;
  double s[BATCH_ROWS], x[BATCH_ROWS], y[BATCH_ROWS], width[BATCH_ROWS], c[3][BATCH_ROWS];
  GM_EACH_ROW (i, n)
    s[i] = gm_clamp(batch->x[i], first.x, last.x);
  for (size_t i = 0; i < n; i++) {
    const Piece *piece = find_piece(&graph, s[i]);
    x[i] = piece->x;
    y[i] = piece->y;
    width[i] = piece->width;
    for (int k = 0; k < 3; k++)
      c[k][i] = piece->c[k];
  }
  if (graph.flags & GM_GRAPH_LOG_X)
    GM_EACH_ROW (i, n)
      s[i] = gm_log(s[i] / x[i]) / width[i];
  else
    GM_EACH_ROW (i, n)
      s[i] = (s[i] - x[i]) / width[i];
  GM_EACH_ROW (i, n)
    s[i] *= c[0][i] + s[i] * (c[1][i] + s[i] * c[2][i]);
  if (graph.flags & GM_GRAPH_LOG_Y)
    GM_EACH_ROW (i, n)
      y[i] *= gm_exp(s[i]);
  else
    GM_EACH_ROW (i, n)
      y[i] += s[i];

  double below = batch->clamp ? HUGE_VAL : GM_GRAPH_ROUNDING * fabs(first.x);
  double above = batch->clamp ? HUGE_VAL : GM_GRAPH_ROUNDING * fabs(last.x);
  GM_EACH_ROW (i, n) {
    double at = batch->x[i];
    double inside = at <= first.x ? first.y : (at >= last.x ? last.y : y[i]);
    batch->y[i] = gm_choose((first.x - at <= below) & (at - last.x <= above), inside, NAN);
  }
}

void gm_graph_fill(const GmGraph *graph, size_t n, const double *x, gboolean clamp, double *y) {
  for (size_t done = 0; done < n; done += BATCH_ROWS)
    fill_batch(&(Batch){graph->simd, graph, MIN(BATCH_ROWS, n - done), x + done, clamp, y + done});
}

double gm_graph_at(const GmGraph *graph, double x, gboolean clamp) {
  double y;
  gm_graph_fill(graph, 1, &x, clamp, &y);
  return y;
}
