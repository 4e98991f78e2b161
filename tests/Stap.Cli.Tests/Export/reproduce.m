function reproduce(loading)
  % Prints, for each line of draws.csv in this folder, the SINR and SINR loss of loaded SMI.
  lines = strsplit(strtrim(fileread('draws.csv')), newline);
  for line = lines(2:end)
    cells = strsplit(strtrim(line{1}), ',');
    draws = load([cells{end - 2} '.mat']);
    look = str2double(cells{end - 1});
    dimension = size(draws.steering, 1);
    count = numel(draws.speed_mps);
    snapshots = reshape(draws.snapshots, count, dimension, []);
    covariance = reshape(draws.covariance, count, dimension, dimension);
    true_steering = reshape(draws.true_steering, count, dimension, []);
    used = find(mod(0:count - 1, size(draws.snapshots, 1)) < str2double(cells{end}));
    [sinr, share] = deal([]);
    for k = used
      x = squeeze(snapshots(k, :, :));
      r = squeeze(covariance(k, :, :));
      v = true_steering(k, :, look).';
      w = (x * x' / size(x, 2) + loading * draws.noise_power * eye(dimension)) \ draws.steering(:, look);
      sinr(end + 1) = abs(w' * v)^2 / real(w' * r * w);
      share(end + 1) = sinr(end) / real(v' * (r \ v));
    end
    fprintf('%.12g %.12g\n', 10 * log10(mean(sinr)), -10 * log10(mean(share)));
  end
end
