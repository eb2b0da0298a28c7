namespace ContractionCompiler.Generator.Emit.Gpu;

/// <summary>The results that a thread keeps in registers: emitted unrolled, since those cannot be indexed.</summary>
internal sealed record RegisterTile(int Rows, int Columns)
{
    /// <summary>The outer products that shared memory holds at once.</summary>
    public const int StageDepth = 12;

    /// <summary>A group is a square of threads.</summary>
    public const int GroupSide = 16;

    /// <summary>Largest first: the larger a tile, the fewer reads of shared memory a product takes.</summary>
    public static RegisterTile[] Shapes { get; } = [new(4, 4), new(2, 4), new(2, 2), new(1, 2)];

    public string Name => $"Tile{Rows}x{Columns}";

    public int Size => Rows * Columns;

    public int SharedNumbers => 2 * StageDepth * (GroupSide * (Rows + Columns) + 2);

    private IEnumerable<(int Row, int Column)> Places =>
        from row in Enumerable.Range(0, Rows) from column in Enumerable.Range(0, Columns) select (row, column);

    /// <summary>Such as "A group has 32 × 32 results; a thread has 36 complex accumulators; …".</summary>
    public string Describe(int tiles, GpuPrecision precision) =>
        $"A group has {GroupSide * Rows} × {GroupSide * Columns} results and {SharedNumbers * precision.Bytes} bytes "
        + $"of shared memory; a thread has {tiles * Size} complex accumulators.";

    public void Write(CodeWriter code)
    {
        code.Gap();
        code.Summary($"{Rows} × {Columns} complex accumulators.");
        using (code.Block($"private struct {Name}"))
        {
            code.Line($"private Complex {string.Join(", ", Places.Select(Element))};");
            WriteProduct(code);

            code.Gap();
            using (code.Block($"public void Add({Name} other, Real factor)"))
            {
                ByRow(code, place => $"{Element(place)}.Add(other.{Element(place)}, factor);");
            }

            code.Gap();
            using (code.Block("public readonly void Store<TTarget>(TTarget to) where TTarget : struct, ITileTarget"))
            {
                ByRow(code, place => $"to.Put({place.Row}, {place.Column}, Widen({Element(place)}));");
            }
        }
    }

    /// <summary>Sets up shared memory, and fetches the first factors from <c>at</c>.</summary>
    public void WriteFirstFetch(CodeWriter code)
    {
        code.Line($"var stage = new Stage<Real>(SharedMemory.Allocate<Real>({SharedNumbers}), {Rows}, {Columns});");
        WriteFetch(code, "var ", "0");
    }

    /// <summary>Shares the fetched factors and fetches the next, which travel while these are multiplied.</summary>
    public void WriteStep(CodeWriter code, Operand left, Operand right, string next)
    {
        code.Line("Group.Barrier();");
        Put("Left", "a", Rows, left);
        Put("Right", "b", Columns, right);
        code.Line("Group.Barrier();");
        WriteFetch(code, "", next);

        void Put(string side, string name, int count, Operand operand)
        {
            for (var n = 0; n < count; n++)
            {
                var value = operand.Through is null ? $"{name}{n}" : $"{operand.Through}({name}{n})";
                code.Line($"stage.Put{side}(Slot.{operand.Slot}, {n}, {value});");
            }
        }
    }

    private static string Element((int Row, int Column) place) => $"c{place.Row}{place.Column}";

    private static string Assign(string name, int count, Func<int, string> value) => count == 1
        ? $"{name}0 = {value(0)};"
        : $"({string.Join(", ", Enumerable.Range(0, count).Select(n => $"{name}{n}"))}) = "
            + $"({string.Join(", ", Enumerable.Range(0, count).Select(value))});";

    private void WriteFetch(CodeWriter code, string declaration, string position)
    {
        code.Line(declaration + Assign("a", Rows, n => $"at.Left({position}, {n})"));
        code.Line(declaration + Assign("b", Columns, n => $"at.Right({position}, {n})"));
    }

    private void WriteProduct(CodeWriter code)
    {
        code.Gap();
        code.Summary("Adds the outer product of the factors at depth k.");
        using (code.Block("public void AddProduct(Stage<Real> stage, int k)"))
        {
            code.Line("var " + Assign("a", Rows, n => $"stage.Left(k, {n})"));
            code.Line("var " + Assign("b", Columns, n => $"stage.Right(k, {n})"));
            ByRow(code, place => $"{Element(place)}.Add(a{place.Row}, b{place.Column});");
        }
    }

    private void ByRow(CodeWriter code, Func<(int Row, int Column), string> statement)
    {
        foreach (var row in Places.GroupBy(place => place.Row))
        {
            code.Line(string.Join(" ", row.Select(statement)));
        }
    }
}

/// <summary>One side of a staged product.</summary>
/// <param name="Slot">"Across" or "Along": whichever makes the threads' reads coalesce.</param>
/// <param name="Through">A function applied as it enters shared memory, once it has arrived.</param>
internal sealed record Operand(string Slot, string? Through = null);
