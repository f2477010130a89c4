<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">local0cvgcbtr</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| azannaabn          |a ana     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="046" ind1=" " ind2=" ">
    <subfield code="q">1950-03-23</subfield>
    <subfield code="2">edtf</subfield>
  </datafield>
  <datafield tag="110" ind1="2" ind2=" ">
    <subfield code="a">World Meteorological Organization</subfield>
  </datafield>
  <datafield tag="368" ind1=" " ind2=" ">
    <subfield code="a">International agencies</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="370" ind1=" " ind2=" ">
    <subfield code="e">Geneva (Switzerland)</subfield>
    <subfield code="2">naf</subfield>
  </datafield>
  <datafield tag="372" ind1=" " ind2=" ">
    <subfield code="a">Meteorology</subfield>
    <subfield code="a">Climatology</subfield>
    <subfield code="a">Hydrology</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="410" ind1="2" ind2=" ">
    <subfield code="a">W.M.O.</subfield>
  </datafield>
  <datafield tag="410" ind1="2" ind2=" ">
    <subfield code="a">WMO</subfield>
  </datafield>
  <datafield tag="410" ind1="2" ind2=" ">
    <subfield code="a">Organisation météorologique mondiale</subfield>
  </datafield>
  <datafield tag="410" ind1="2" ind2=" ">
    <subfield code="a">O.M.M.</subfield>
  </datafield>
  <datafield tag="410" ind1="2" ind2=" ">
    <subfield code="a">OMM</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Cataloging service bulletin, no. 21 (summer 1983):</subfield>
    <subfield code="b">LCRI 26.3B-C (example)</subfield>
  </datafield>
</record>
