function w = loaded_smi(snapshots, steering, radar, options)
  % Sample matrix inversion with diagonal loading.
  %
  % options.loading = 10   % The loading, as a multiple of the noise power (above 0).
  [n, count] = size(snapshots);
  w = (snapshots * snapshots' / count + options.loading * radar.noise_power * eye(n)) \ steering;
end
