using ContractionCompiler.Runtime.Files.Hdf5;

namespace ContractionCompiler.Runtime.Vectors;

/// <summary>
/// The compact HDF5 layout: a recipe, its ingredients, and a CRC-32 of each z-plane of each of them. A plane is about
/// what the kernels read at once, so the data are verified as they stream, with no pass of their own.
/// </summary>
internal static class CompactLayout
{
    public static Hdf5Format Format { get; } = new("wickc compact vectors", 1);

    public static string DataName(Ingredient ingredient) => ingredient switch
    {
        Ingredient.LowMode => "low_modes",
        Ingredient.Noise => "noise",
        _ => "solutions",
    };

    public static string ChecksumName(Ingredient ingredient) => $"plane_crc32/{DataName(ingredient)}";

    /// <summary>The ingredients that a recipe has any of.</summary>
    public static IEnumerable<Ingredient> Ingredients(VectorRecipe recipe) =>
        Enum.GetValues<Ingredient>().Where(ingredient => recipe.Count(ingredient) > 0);

    /// <summary>Starts a file that holds the recipe. The room for its ingredients is still to be reserved.</summary>
    public static Hdf5Writer WriteRecipe(string path, VectorRecipe recipe)
    {
        var (root, lattice) = (Format.NewFile(), recipe.Lattice);
        root.Attributes["lattice"] = new[] { lattice.X, lattice.Y, lattice.Z, lattice.T };
        root.Attributes["hits"] = recipe.Dilution.Hits;
        root["low_mode_factors"] = new[] { recipe.LowModeFactors.A, recipe.LowModeFactors.B };
        root["time_class"] = recipe.Dilution.TimeClass.ToArray();
        root["space_class"] = recipe.Dilution.SpaceClass.ToArray();
        if (recipe.LowModes > 0)
        {
            root["eigenvalues"] = recipe.Eigenvalues.ToArray();
        }

        Hdf5Notes.Write(root, recipe.Attributes);
        FingerprintOf(recipe).Seal(root);
        return new Hdf5Writer(path, root);
    }

    public static VectorRecipe ReadRecipe(Hdf5File file)
    {
        if (file.WholeNumbers("/", "lattice") is not [var x, var y, var z, var t]
            || file.WholeNumber("/", "hits") is not (>= 0 and var hits))
        {
            throw file.File.Error("It is damaged: it does not give its lattice and its number of hits.");
        }

        var lattice = new Lattice(x, y, z, t);
        if (new VectorShape(lattice, 1).Problem is { } problem)
        {
            throw file.File.Error($"It {problem}");
        }

        var factors = file.Dataset("low_mode_factors").ReadAll<double>(2);
        var eigenvalues = file.Has("eigenvalues") ? file.Dataset("eigenvalues").ReadAll<double>([null]) : [];
        var dilution = new Dilution(hits, Classes(file, "time_class", t), Classes(file, "space_class", x * y * z));
        var recipe = new VectorRecipe(lattice, eigenvalues, dilution)
        {
            LowModeFactors = (factors[0], factors[1]),
            Attributes = Hdf5Notes.Read(file),
        };
        FingerprintOf(recipe).Verify(file);
        return IsUsable(recipe) ? recipe : throw file.File.Error("Its eigenvalues or its dilution make no sense.");
    }

    private static bool IsUsable(VectorRecipe recipe) =>
        recipe.Eigenvalues.All(value => double.IsFinite(recipe.LowModeFactors.A / value + recipe.LowModeFactors.B))
        && (double)recipe.Dilution.Hits * recipe.Dilution.TimeClasses * recipe.Dilution.SpaceClasses < 1e8
        && recipe.Modes > 0;

    private static int[] Classes(Hdf5File file, string name, int length)
    {
        var dataset = file.Dataset(name);
        var classes = dataset.ReadAll<int>(length);
        return classes.All(k => k >= 0 && k < length)
            ? classes
            : throw dataset.Error("is damaged: a class is out of range.");
    }

    private static Fingerprint FingerprintOf(VectorRecipe recipe) => new Fingerprint()
        .Add(recipe.Lattice.X, recipe.Lattice.Y, recipe.Lattice.Z, recipe.Lattice.T, recipe.Dilution.Hits)
        .Add<int>([.. recipe.Dilution.TimeClass, .. recipe.Dilution.SpaceClass])
        .Add<double>([recipe.LowModeFactors.A, recipe.LowModeFactors.B, .. recipe.Eigenvalues])
        .Add(recipe.Attributes);
}
