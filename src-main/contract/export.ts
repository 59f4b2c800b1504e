export const EXPORT_FORMATS = ['csv', 'netcdf', 'vtk', 'hypar'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];
