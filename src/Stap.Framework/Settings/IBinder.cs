namespace Stap.Settings;

/// <summary>What reading a value needs from whoever knows the components.</summary>
internal interface IBinder
{
    T Bind<T>(Setting? setting, string key);

    /// <summary>Whether a component has an option that takes text under a key's last name. There 1:5 is no range.</summary>
    bool MayBeText(string key);
}
