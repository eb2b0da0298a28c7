using System.Globalization;

namespace ContractionCompiler.Tests;

internal static class Effort
{
    /// <summary>How much a seeded test does: little, unless an environment variable asks for more.</summary>
    public static int Of(string variable, int usual) =>
        Environment.GetEnvironmentVariable(variable) is { } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : usual;
}
