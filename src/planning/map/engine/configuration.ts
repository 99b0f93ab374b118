// Valhalla's own generator of this needs Python. The engine insists on many settings that Gannet
// never uses, which are here at their least.
import { wholeCores } from '../../../package/cores.ts';

export const COSTINGS = [
  'auto',
  'truck',
  'bus',
  'motorcycle',
  'motor_scooter',
  'bicycle',
  'pedestrian',
] as const;

/** Half the way round the Earth, in metres. */
const ANY_DISTANCE = 2e7;
/** What each engine process may keep of the graph. */
const TILE_CACHE_BYTES = 500e6;
/** The defaults reserve hundreds of megabytes in each process before the first search. */
const RESERVED_LABELS = 200_000;
/** Each thread that builds a graph holds tiles of its own. */
const MOST_BUILDERS = 8;

const NO_LIMITS = {
  max_locations: 2,
  max_distance: ANY_DISTANCE,
  max_matrix_distance: ANY_DISTANCE,
  max_matrix_location_pairs: 1e8,
};

const UNUSED_LIMITS = {
  isochrone: {
    ...{ max_locations: 1, max_distance: 1, max_contours: 1 },
    ...{ max_time_contour: 1, max_distance_contour: 1 },
  },
  trace: {
    ...{ max_distance: 1, max_shape: 1, max_gps_accuracy: 1, max_search_radius: 1 },
    ...{ max_alternates: 0, max_alternates_shape: 1 },
  },
  skadi: { max_shape: 1, min_resample: 1 },
  max_exclude_locations: 0,
  max_exclude_polygons_length: 0,
  max_alternates: 0,
};

const UNUSED_MATCHING = {
  mode: 'auto',
  customizable: [],
  grid: { size: 500, cache_size: 1 },
  default: {
    ...{ beta: 1, sigma_z: 1, gps_accuracy: 1, search_radius: 1, max_search_radius: 1 },
    ...{ breakage_distance: 1, interpolation_distance: 1, turn_penalty_factor: 0 },
    ...{ max_route_distance_factor: 1, max_route_time_factor: 1 },
  },
};

export function buildConfiguration(tiles: string): object {
  return {
    logging: { type: 'std_out', color: false },
    mjolnir: {
      tile_dir: tiles,
      concurrency: Math.min(MOST_BUILDERS, wholeCores()),
      // These slow a matrix's search, and would let a leg's own search take another way than it did.
      hierarchy: false,
      shortcuts: false,
      // A region's extract lacks its country's border, and outside any the engine drives on the left.
      data_processing: { use_admin_db: false },
    },
  };
}

export function routingConfiguration(tiles: string): object {
  return {
    logging: { type: '' },
    mjolnir: { tile_dir: tiles, max_cache_size: TILE_CACHE_BYTES },
    loki: {
      actions: ['locate', 'route', 'sources_to_targets'],
      use_connectivity: false,
      service_defaults: {
        ...{ radius: 0, minimum_reachability: 50, search_cutoff: 1000, node_snap_tolerance: 5 },
        ...{ street_side_tolerance: 5, street_side_max_distance: 1000, heading_tolerance: 60 },
        mvt_min_zoom_road_class: Array(8).fill(14),
        mvt_cache_min_zoom: 14,
      },
    },
    thor: {
      // One search for each row, which in a town is many times quicker than the default.
      source_to_target_algorithm: 'timedistancematrix',
      max_reserved_labels_count_astar: RESERVED_LABELS,
      max_reserved_labels_count_bidir_astar: RESERVED_LABELS,
      max_reserved_labels_count_dijkstras: RESERVED_LABELS,
    },
    service_limits: {
      ...Object.fromEntries(COSTINGS.map((costing) => [costing, NO_LIMITS])),
      pedestrian: {
        ...NO_LIMITS,
        min_multimodal_walking_distance: 1,
        max_multimodal_walking_distance: 1,
      },
      max_reachability: 100,
      max_radius: 200,
      ...UNUSED_LIMITS,
    },
    meili: UNUSED_MATCHING,
  };
}
