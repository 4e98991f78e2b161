using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Stap;

internal sealed class MyArray(MyArray.Options options) : IArrayGeometry
{
    // In multiples of the unit spacing. Every lag up to the aperture occurs.
    public IReadOnlyList<int> Positions { get; } = options.Sensors switch
    {
        3 => [0, 1, 3],
        4 => [0, 1, 4, 6],
        5 => [0, 1, 4, 7, 9],
        _ => [0, 1, 6, 9, 11, 13],
    };

    internal sealed record Options
    {
        [Range(3, 6), Description("The number of sensors.")]
        public int Sensors { get; init; } = 6;
    }
}
