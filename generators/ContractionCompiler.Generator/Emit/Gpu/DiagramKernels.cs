namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>Emits the products and traces that the chains and loops of the diagrams come down to.</summary>
internal static class DiagramKernels
{
    private const int Side = RegisterTile.GroupSide;

    public static RegisterTile Tile => RegisterTile.Shapes[0];

    public static void Write(CodeWriter code, GpuPrecision precision)
    {
        WriteProduct(code, precision);
        WritePairTraces(code, precision);
        WriteTraces(code);
        WriteDiagonals(code);
    }

    private static void WriteProduct(CodeWriter code, GpuPrecision precision)
    {
        using (code.Kernel(
            "target[i,j] += coefficient × Σk left[i,k] right[k,j], over the rows i and k that dilution leaves.\n"
                + Tile.Describe(1, precision),
            "Product",
            "ArrayView<Wide> targets, ArrayView<Wide> lefts, ArrayView<Wide> rights",
            "ArrayView<TermEntry> entries, ArrayView<int> lists, TermShape shape"))
        {
            code.Line($"var at = new ProductThread(targets, lefts, rights, entries, lists, shape, side: {Tile.Rows});");
            WriteTiledSum(code, rightSlot: "Across", target: "at");
        }
    }

    private static void WritePairTraces(CodeWriter code, GpuPrecision precision)
    {
        using (code.Kernel(
            "tr[a_m b_n] = Σij a_m[i,j] b_n[j,i] for all pairs of times, as one product over (i, j).\n"
                + Tile.Describe(1, precision),
            "PairTraces",
            "ArrayView<Wide> parts, ArrayView<Wide> a, ArrayView<Wide> b, ArrayView<int> lists, PairShape shape"))
        {
            code.Line($"var at = new PairThread(a, b, lists, shape, side: {Tile.Rows});");
            WriteTiledSum(code, rightSlot: "Along", target: "at.Part(parts)");
        }
    }

    private static void WriteTiledSum(CodeWriter code, string rightSlot, string target)
    {
        code.Line($"{Tile.Name} sum = default;");
        Tile.WriteFirstFetch(code);
        using (code.Block("for (var next = 1; next <= at.Steps; next++)"))
        {
            Tile.WriteStep(code, new("Along", "Round"), new(rightSlot, "Round"), "next");
            using (code.Block($"for (var k = 0; k < {RegisterTile.StageDepth} & at.HasWork; k += 3)"))
            {
                code.Line("sum.AddProduct(stage, k); sum.AddProduct(stage, k + 1); sum.AddProduct(stage, k + 2);");
            }
        }

        code.Gap();
        code.Line($"sum.Store({target});");
    }

    private static void WriteTraces(CodeWriter code)
    {
        using (code.Kernel(
            "tr[a b] = Σij a[i,j] b[j,i], a group for each pair of matrices and part. Each number is read once.",
            "Traces",
            "ArrayView<Wide> parts, ArrayView<Wide> a, ArrayView<Wide> b",
            "ArrayView<TraceEntry> entries, ArrayView<int> lists, TraceShape shape"))
        {
            code.Line("var (rows, columns) = entries[Grid.IdxX];");
            code.Line("Wide sum = default;");
            code.Line($"for (var i = {Side} * Grid.IdxY + Group.IdxY; i < rows.Count; i += {Side} * shape.Parts)");
            using (code.Block($"for (var j = Group.IdxX; j < columns.Count; j += {Side})"))
            {
                code.Line("sum.Add(a[rows.Start(lists, i) + columns.Column(lists, j)], "
                    + "b[columns.Start(lists, j) + rows.Column(lists, i)]);");
            }

            code.Gap();
            code.Line("GroupSum.Put(parts, Grid.IdxY * shape.Sums + Grid.IdxX, sum);");
        }
    }

    private static void WriteDiagonals(CodeWriter code)
    {
        using (code.Kernel(
            "tr[a] = Σi a[i,i], a group for each matrix.",
            "Diagonals",
            "ArrayView<Wide> sums, ArrayView<Wide> a",
            "ArrayView<RowList> entries, ArrayView<int> lists, TraceShape shape"))
        {
            code.Line("var rows = entries[Grid.IdxX];");
            code.Line("Wide sum = default;");
            using (code.Block($"for (var i = Group.IdxX + {Side} * Group.IdxY; i < rows.Count; i += {Side * Side})"))
            {
                code.Line("sum += a[rows.Start(lists, i) + rows.Column(lists, i)];");
            }

            code.Gap();
            code.Line("GroupSum.Put(sums, Grid.IdxX, sum);");
        }
    }
}
